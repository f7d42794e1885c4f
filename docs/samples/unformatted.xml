<?xml version="1.0" encoding="UTF-8"?>
<!-- Run Format Document. -->
<guide lang="en"><section id="planting"><title>Planting</title><para>Dig a <em>wide</em> hole.</para><steps><step>Soak the roots</step><step>Firm the soil</step></steps><sign xml:space="preserve">  OAK </sign></section></guide>
