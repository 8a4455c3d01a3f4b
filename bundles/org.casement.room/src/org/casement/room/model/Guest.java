package org.casement.room.model;

/**
 * A guest as the host sees it, from its join request on. The guest supplies name and device, so
 * they prove nothing.
 *
 * @param digits the six digits that the guest's screen shows too, if nobody is in the middle
 */
public record Guest(
    String id, String name, String device, String address, String digits, boolean admitted) {
  public Guest asAdmitted() {
    return new Guest(id, name, device, address, digits, true);
  }
}
