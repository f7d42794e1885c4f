<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template match="tree[@age &gt; 9]">
    <li>
      <xsl:value-of select="@kind"/>
      <xsl:text>&#10;</xsl:text>
      <b>aged <xsl:value-of select="@age"/></b>
    </li>
  </xsl:template>

</xsl:stylesheet>
