package org.casement.room;

/**
 * Someone who has knocked or is watching. Name and device are the guest's own words.
 *
 * @param digits what the guest's screen shows too, if nobody is in between
 */
public record Guest(
    String id, String name, String device, String address, String digits, boolean admitted) {
  Guest asAdmitted() {
    return new Guest(id, name, device, address, digits, true);
  }
}
