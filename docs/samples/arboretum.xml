<?xml version="1.0" encoding="UTF-8"?>
<!-- Press Ctrl+K X (macOS: Cmd+K X) and type: //tree[height > 25]/name -->
<arboretum xmlns="urn:example:arboretum" name="Millbrook">
  <grove id="riverside">
    <tree id="alder" planted="1962">
      <name>Black alder</name>
      <height>22</height>
    </tree>
    <tree id="poplar" planted="1948">
      <name>White poplar</name>
      <height>29</height>
      <note>Leans <em>towards</em> the weir.</note>
    </tree>
  </grove>
  <grove id="hilltop">
    <tree id="oak" planted="1790">
      <name>Sessile oak</name>
      <height>34</height>
    </tree>
    <tree id="yew" planted="1655">
      <name>Common yew</name>
      <height>14</height>
    </tree>
    <tree id="larch" planted="1921">
      <name>European larch</name>
      <height>38</height>
    </tree>
  </grove>
</arboretum>
