<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="workbench" name="Workbench">
    <AD id="theme" type="String" default="system" required="false" name="Theme">
      <Option value="system" label="As the system"/>
      <Option value="light" label="Light"/>
      <Option value="dark" label="Dark"/>
    </AD>
  </OCD>
  <Designate pid="org.casement.workbench"><Object ocdref="workbench"/></Designate>
</metatype:MetaData>
