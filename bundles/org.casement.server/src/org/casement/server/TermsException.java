package org.casement.server;

/** The operator has not agreed to the certificate authority's terms of service. */
public final class TermsException extends Exception {
  private static final long serialVersionUID = 1;

  TermsException(String terms) {
    super(
        "A certificate needs your agreement to the authority's terms of service; read "
            + terms
            + " and add --agree-tos.");
  }
}
