/**
 * The connection to an MQTT broker, shared by the {@code mqtt} backend and by relay clusters. It
 * hides Paho from both.
 */
@NullMarked
package org.casement.mqtt;

import org.jspecify.annotations.NullMarked;
