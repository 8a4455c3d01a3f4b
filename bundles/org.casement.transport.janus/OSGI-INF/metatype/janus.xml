<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="janus" name="Janus" description="A Janus server can see and hear what you share, and sends video in place of exact pixels. None of these settings reaches a guest.">
    <AD id="api-secret" type="Password" required="false" name="API secret"/>
    <AD id="admin-key" type="Password" required="false" name="VideoRoom admin key"/>
    <AD id="trust" type="String" required="false" name="Trusted certificate" description="A PEM file, in place of Java's own list."/>
  </OCD>
  <Designate pid="org.casement.transport.janus"><Object ocdref="janus"/></Designate>
</metatype:MetaData>
