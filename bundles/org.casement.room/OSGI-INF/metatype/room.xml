<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="room" name="%settings">
    <AD id="name" type="String" required="false" name="%setting.name"/>
    <AD id="admit" type="String" default="ask" required="false" name="%setting.admit">
      <Option value="ask" label="%setting.admit.ask"/>
      <Option value="link" label="%setting.admit.link"/>
    </AD>
    <AD id="present" type="String" default="ask" required="false" name="%setting.present">
      <Option value="ask" label="%setting.present.ask"/>
      <Option value="anyone" label="%setting.present.anyone"/>
    </AD>
    <AD id="https" type="Boolean" default="false" required="false" name="%setting.https"/>
    <AD id="subscribe" type="String" default="automatic" required="false" name="%setting.subscribe">
      <Option value="automatic" label="%setting.subscribe.automatic"/>
      <Option value="manual" label="%setting.subscribe.manual"/>
    </AD>
    <AD id="signaling" type="String" default="lan" required="false" name="%setting.signaling"/>
    <AD id="transport" type="String" default="direct" required="false" name="%setting.transport"/>
    <AD id="providers" type="String" required="false" name="%setting.providers"/>
    <AD id="preset" type="String" default="automatic" required="false" name="%setting.preset">
      <Option value="automatic" label="%setting.preset.automatic"/>
      <Option value="sharp-text" label="%setting.preset.sharp-text"/>
      <Option value="smooth-motion" label="%setting.preset.smooth-motion"/>
      <Option value="low-bandwidth" label="%setting.preset.low-bandwidth"/>
    </AD>
    <AD id="max-fps" type="Integer" required="false" name="%setting.max-fps"/>
    <AD id="max-height" type="Integer" required="false" name="%setting.max-height"/>
    <AD id="max-kbps" type="Integer" required="false" name="%setting.max-kbps"/>
    <AD id="profile" type="String" default="collaboration" required="false" name="%setting.profile">
      <Option value="collaboration" label="%setting.profile.collaboration"/>
      <Option value="grid" label="%setting.profile.grid"/>
      <Option value="presentation" label="%setting.profile.presentation"/>
    </AD>
    <AD id="max-downlink" type="Integer" required="false" name="%setting.max-downlink"/>
    <AD id="reconnect-seconds" type="Integer" required="false" name="%setting.reconnect-seconds"/>
    <AD id="network-quality" type="String" required="false" name="%setting.network-quality"/>
    <AD id="ice-servers" type="String" required="false" name="%setting.ice-servers"/>
    <AD id="turn-secret" type="Password" required="false" name="%setting.turn-secret"/>
    <AD id="turn-user" type="String" required="false" name="%setting.turn-user"/>
    <AD id="turn-password" type="Password" required="false" name="%setting.turn-password"/>
    <AD id="relay-only" type="Boolean" default="false" required="false" name="%setting.relay-only"/>
  </OCD>
  <Designate pid="org.casement.room"><Object ocdref="room"/></Designate>
</metatype:MetaData>
