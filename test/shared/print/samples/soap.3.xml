<soapenv:Envelope xmlns:soapenv="http://schemas.xmlsoap.org/soap/envelope/" xmlns:o="urn:orchard">
   <soapenv:Header/>
   <soapenv:Body>
      <o:plant>
         <!--Optional:-->
         <o:plan><![CDATA[<row n="1"/>]]></o:plan>
      </o:plant>
   </soapenv:Body>
</soapenv:Envelope>
