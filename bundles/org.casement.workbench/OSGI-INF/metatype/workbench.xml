<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="workbench" name="%settings">
    <AD id="language" type="String" default="system" required="false" name="%setting.language" description="%setting.language.hint">
      <Option value="system" label="%setting.language.system"/>
      <Option value="en" label="English"/>
      <Option value="de" label="Deutsch"/>
      <Option value="es" label="Español"/>
      <Option value="fr" label="Français"/>
      <Option value="zh" label="简体中文"/>
    </AD>
    <AD id="theme" type="String" default="system" required="false" name="%setting.theme">
      <Option value="system" label="%setting.theme.system"/>
      <Option value="light" label="%setting.theme.light"/>
      <Option value="dark" label="%setting.theme.dark"/>
    </AD>
    <AD id="bar" type="Boolean" default="true" required="false" name="%setting.bar"/>
    <AD id="outline" type="Boolean" default="true" required="false" name="%setting.outline"/>
  </OCD>
  <Designate pid="org.casement.workbench"><Object ocdref="workbench"/></Designate>
</metatype:MetaData>
