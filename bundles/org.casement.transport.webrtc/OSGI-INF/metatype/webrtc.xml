<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="webrtc" name="%settings">
    <AD id="udp-ports" type="String" required="false" name="%setting.udp-ports"/>
  </OCD>
  <Designate pid="org.casement.transport.webrtc"><Object ocdref="webrtc"/></Designate>
</metatype:MetaData>
