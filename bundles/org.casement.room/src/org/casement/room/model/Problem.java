package org.casement.room.model;

/** Kinds of error and warning. Scripts see them as {@code code}, so codes never change. */
public enum Problem {
  USAGE("usage"),
  STORAGE("storage"),
  SOURCE_UNAVAILABLE("sourceUnavailable"),
  SOURCE_ENDED("sourceEnded"),
  SOURCE_HIDDEN("sourceHidden"),
  SOURCE_BLACK("sourceBlack"),
  SOURCE_INCOMPLETE("sourceIncomplete"),
  SIGNALING_UNAVAILABLE("signalingUnavailable"),
  SIGNALING_LOST("signalingLost"),
  SIGNALING_FALLBACK("signalingFallback"),
  TRANSPORT_UNAVAILABLE("transportUnavailable"),
  TRANSPORT_FALLBACK("transportFallback"),
  ACTION_FAILED("actionFailed"),
  TOOL_FAILED("toolFailed"),
  PLUGIN_REFUSED("pluginRefused"),
  CONNECTION_FAILED("connectionFailed"),
  SFU_IN_USE("sfuInUse"),
  TUNNELLED("tunnelled"),
  SHORT_CODE_RETIRED("shortCodeRetired"),
  LINK_EXPOSED("linkExposed"),
  NO_NETWORK("noNetwork"),
  UNKNOWN_ADDRESS("unknownAddress"),
  UNKNOWN_PARTICIPANT("unknownParticipant"),
  UNKNOWN_TRACK("unknownTrack"),
  NOT_ALLOWED("notAllowed"),
  JOIN_FAILED("joinFailed"),
  SOUND_UNAVAILABLE("soundUnavailable"),
  MESSAGE_DROPPED("messageDropped"),
  ROOM_CLOSED("roomClosed"),
  INTERNAL("internal");

  private final String code;

  Problem(String code) {
    this.code = code;
  }

  public String code() {
    return code;
  }
}
