package org.netrcd.agent.internal.transport;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.net.ssl.X509TrustManager;
import org.netrcd.agent.internal.monitor.Notes;

/**
 * Accepts the certificates that the agents' authority has signed, and says why it refuses one. A
 * certificate names a node, not a host, so host names are not checked: a {@link Session} compares
 * its {@link #names} with the id that the peer claims.
 */
final class PeerTrust extends X509ExtendedTrustManager {
  private static final Integer DNS_NAME = 2;

  private final X509TrustManager standard;
  private final Consumer<String> onRefusal;

  PeerTrust(List<X509Certificate> authorities, Consumer<String> onRefusal) {
    this.onRefusal = onRefusal;
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (X509Certificate authority : authorities) {
        store.setCertificateEntry("authority-" + store.size(), authority);
      }
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(store);
      standard = (X509TrustManager) factory.getTrustManagers()[0];
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("this Java cannot check certificates", e);
    }
  }

  /** Returns the ids that a certificate vouches for: its common name and its DNS names. */
  static Set<String> names(X509Certificate certificate) {
    Set<String> names = new LinkedHashSet<>();
    try {
      for (Rdn part : new LdapName(certificate.getSubjectX500Principal().getName()).getRdns()) {
        if (part.getType().equalsIgnoreCase("CN") && part.getValue() instanceof String name) {
          names.add(name);
        }
      }
      Collection<List<?>> alternatives = certificate.getSubjectAlternativeNames();
      for (List<?> entry : alternatives == null ? List.<List<?>>of() : alternatives) {
        if (DNS_NAME.equals(entry.get(0)) && entry.get(1) instanceof String name) {
          names.add(name);
        }
      }
      return names;
    } catch (InvalidNameException | CertificateParsingException e) {
      return Set.of();
    }
  }

  static String quotedNames(X509Certificate certificate) {
    Set<String> names = names(certificate);
    return names.isEmpty() ? "nobody" : "'" + Notes.printable(String.join("' and '", names)) + "'";
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    try {
      standard.checkClientTrusted(chain, type);
    } catch (CertificateException e) {
      throw refusal(chain, e);
    }
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    checkClientTrusted(chain, type);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    checkClientTrusted(chain, type);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    try {
      standard.checkServerTrusted(chain, type);
    } catch (CertificateException e) {
      throw refusal(chain, e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    checkServerTrusted(chain, type);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    checkServerTrusted(chain, type);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    // With none named, a peer sends its certificate whoever signed it, and the refusal can say so.
    return new X509Certificate[0];
  }

  private CertificateException refusal(X509Certificate[] chain, CertificateException cause) {
    String why = explain(chain, cause);
    onRefusal.accept(why);
    return new CertificateException(why, cause);
  }

  private static String explain(X509Certificate[] chain, CertificateException cause) {
    Instant now = Instant.now();
    for (X509Certificate certificate : chain) {
      String subject = "the certificate of " + quotedNames(certificate);
      if (now.isAfter(certificate.getNotAfter().toInstant())) {
        return subject + " expired on " + certificate.getNotAfter().toInstant();
      }
      if (now.isBefore(certificate.getNotBefore().toInstant())) {
        return subject + " is not valid until " + certificate.getNotBefore().toInstant();
      }
    }
    String subject = "the certificate of " + quotedNames(chain[0]);
    String detail = String.valueOf(cause.getMessage());
    if (detail.contains("usage") || detail.contains("Usage")) {
      return subject + " must allow digitalSignature, serverAuth and clientAuth";
    }
    return detail.matches("(?s).*(path building failed|signature check failed|does not chain).*")
        ? subject + " is not signed by the authority in ca.crt"
        : subject + " is not valid (" + Notes.printable(detail) + ")";
  }
}
