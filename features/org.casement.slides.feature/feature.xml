<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.casement.slides.feature" label="Casement Slides" version="0.1.0.qualifier" provider-name="Casement">
  <description>Shares a PDF or a folder of images, page by page.</description>
  <plugin id="org.casement.capture.slides" version="0.0.0"/>
  <plugin id="com.drew.metadata" version="0.0.0"/>
  <plugin id="org.apache.pdfbox" version="0.0.0"/>
  <plugin id="org.apache.pdfbox.fontbox" version="0.0.0"/>
  <plugin id="org.apache.pdfbox.io" version="0.0.0"/>
  <plugin id="org.apache.pdfbox.jbig2" version="0.0.0"/>
  <plugin id="org.apache.commons.commons-logging" version="0.0.0"/>
  <plugin id="com.twelvemonkeys.imageio.webp" version="0.0.0"/>
  <plugin id="com.twelvemonkeys.imageio.core" version="0.0.0"/>
  <plugin id="com.twelvemonkeys.imageio.metadata" version="0.0.0"/>
  <plugin id="com.twelvemonkeys.imageio.psd" version="0.0.0"/>
  <plugin id="com.twelvemonkeys.common.lang" version="0.0.0"/>
  <plugin id="com.twelvemonkeys.common.io" version="0.0.0"/>
  <plugin id="com.twelvemonkeys.common.image" version="0.0.0"/>
</feature>
