export const RELAX_NG = "http://relaxng.org/ns/structure/1.0";
export const WSDL = "http://schemas.xmlsoap.org/wsdl/";
export const XINCLUDE = "http://www.w3.org/2001/XInclude";
export const XLINK = "http://www.w3.org/1999/xlink";
export const XSD = "http://www.w3.org/2001/XMLSchema";
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const XSLT = "http://www.w3.org/1999/XSL/Transform";
