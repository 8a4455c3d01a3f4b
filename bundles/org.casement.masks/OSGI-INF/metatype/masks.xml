<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="masks" name="Privacy Masks" description="Window &gt; Privacy Masks hides windows of your choice.">
    <AD id="invitation" type="Boolean" default="true" required="false" name="Hide the invitation and approval prompts from guests"/>
  </OCD>
  <Designate pid="org.casement.masks"><Object ocdref="masks"/></Designate>
</metatype:MetaData>
