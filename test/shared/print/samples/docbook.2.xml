<section xmlns="http://docbook.org/ns/docbook" version="5.0">
  <title><command>prune</command></title>
  <para>Cut just above
  a <emphasis>bud</emphasis>.</para>
  <para><keycap>Ctrl</keycap><keycap>P</keycap></para>
  <screen><prompt>$</prompt>
<userinput>prune</userinput></screen>
</section>
