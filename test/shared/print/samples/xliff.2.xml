<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
  <file source-language="en" target-language="de" datatype="plaintext" original="orchard">
    <body>
      <trans-unit id="height">
        <source><x id="N"/><g id="unit">m</g></source>
        <target><x id="N"/> <g id="unit">m</g></target>
      </trans-unit>
    </body>
  </file>
</xliff>
