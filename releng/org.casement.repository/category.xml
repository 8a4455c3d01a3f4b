<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.casement.slides.feature"/>
  <feature id="org.casement.mqtt.feature"/>
  <feature id="org.casement.janus.feature"/>
  <feature id="org.casement.ably.feature"/>
</site>
