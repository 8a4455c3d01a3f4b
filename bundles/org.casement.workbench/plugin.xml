<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.casement.workbench.WorkbenchApplication"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.casement.workbench.application" name="Casement">
      <property name="appName" value="Casement"/>
      <property name="applicationXMI" value="org.casement.workbench/Application.e4xmi"/>
      <property name="lifeCycleURI" value="bundleclass://org.casement.workbench/org.casement.workbench.LifeCycle"/>
      <!-- A stored model would hide a later version's menus, so only the layout is stored. -->
      <property name="persistState" value="false"/>
    </product>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <theme id="org.casement.theme.light" label="%theme.light" basestylesheeturi="css/light.css"/>
    <theme id="org.casement.theme.dark" label="%theme.dark" basestylesheeturi="css/dark.css"/>
  </extension>
</plugin>
