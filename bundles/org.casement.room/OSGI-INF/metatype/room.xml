<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="room" name="Rooms">
    <AD id="name" type="String" required="false" name="Your name"/>
    <AD id="admit" type="String" default="ask" required="false" name="Let guests in">
      <Option value="ask" label="When I allow them"/>
      <Option value="link" label="At once, if they have the full link"/>
    </AD>
    <AD id="present" type="String" default="ask" required="false" name="Let guests present">
      <Option value="ask" label="When I allow it"/>
      <Option value="anyone" label="All of them"/>
    </AD>
    <AD id="https" type="Boolean" default="false" required="false" name="Use https in the links"/>
    <AD id="subscribe" type="String" default="automatic" required="false" name="Receive the others’ tracks">
      <Option value="automatic" label="All of them"/>
      <Option value="manual" label="Those that I pick"/>
    </AD>
    <AD id="signaling" type="String" default="lan" required="false" name="Signaling"/>
    <AD id="transport" type="String" default="direct" required="false" name="Transport"/>
    <AD id="providers" type="String" required="false" name="Capture providers"/>
    <AD id="preset" type="String" default="automatic" required="false" name="Preset">
      <Option value="automatic" label="Automatic"/>
      <Option value="sharp-text" label="Sharp text"/>
      <Option value="smooth-motion" label="Smooth motion"/>
      <Option value="low-bandwidth" label="Low bandwidth"/>
    </AD>
    <AD id="max-fps" type="Integer" required="false" name="Frames a second"/>
    <AD id="max-height" type="Integer" required="false" name="Height in pixels"/>
    <AD id="max-kbps" type="Integer" required="false" name="kbit/s for each guest"/>
    <AD id="profile" type="String" default="collaboration" required="false" name="On a thin link, favour">
      <Option value="collaboration" label="The main picture, but keep all"/>
      <Option value="grid" label="All pictures alike"/>
      <Option value="presentation" label="The main picture alone"/>
    </AD>
    <AD id="max-downlink" type="Integer" required="false" name="kbit/s that you receive"/>
    <AD id="reconnect-seconds" type="Integer" required="false" name="Keep a silent guest's place (s)"/>
    <AD id="network-quality" type="String" required="false" name="Network details"/>
    <AD id="ice-servers" type="String" required="false" name="Servers"/>
    <AD id="turn-secret" type="Password" required="false" name="Shared secret"/>
    <AD id="turn-user" type="String" required="false" name="User"/>
    <AD id="turn-password" type="Password" required="false" name="Password"/>
    <AD id="relay-only" type="Boolean" default="false" required="false" name="Use no path but through TURN, which hides your address"/>
  </OCD>
  <Designate pid="org.casement.room"><Object ocdref="room"/></Designate>
</metatype:MetaData>
