<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.casement.slides.feature"><category name="capture"/></feature>
  <feature id="org.casement.ably.feature"><category name="signaling"/></feature>
  <feature id="org.casement.mqtt.feature"><category name="signaling"/></feature>
  <feature id="org.casement.janus.feature"><category name="transport"/></feature>
  <category-def name="capture" label="Capture"/>
  <category-def name="signaling" label="Signaling"/>
  <category-def name="transport" label="Transport"/>
</site>
