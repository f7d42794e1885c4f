<?xml version="1.0" encoding="UTF-8"?>
<!-- Run Format Document. Text and preserved space stay as they are. -->
<guide lang="en"><section id="planting"><title>Planting</title><para>Dig a <em>square</em> hole, <b>twice</b> as wide.</para><steps><step>Soak the roots</step><step>Firm the soil</step></steps><sign xml:space="preserve">  KEEP   OFF  </sign></section></guide>
