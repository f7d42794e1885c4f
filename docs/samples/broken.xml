<?xml version="1.0" encoding="UTF-8"?>
<!-- Each error has its own message. Ctrl+. (macOS: Cmd+.) offers a fix. -->
<order number=1042>
  <nursery>Root & Branch</nursery>
  <item species="rowan" count="12" count="15"/>
  <item species="hazel">
    <note>Bare root&nbsp;only</nte>
  </item>
</order>
