package org.netrcd.agent.internal.transport;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.netrcd.core.InputException;

/**
 * The certificates and the key with which an agent runs mutual TLS.
 *
 * @param authorities those that may sign an agent's certificate
 * @param chain this agent's certificate, then any intermediate ones
 * @param key this agent's private key
 */
public record Credentials(
    List<X509Certificate> authorities, List<X509Certificate> chain, PrivateKey key) {
  private static final long LARGEST_FILE = 1 << 20;
  private static final Duration WARNING = Duration.ofDays(14);
  private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----");

  /**
   * Reads {@code ca.crt}, and {@code ID.crt} and {@code ID.key} or else {@code tls.crt} and {@code
   * tls.key}, and checks them as a neighbour would. A certificate may also end in {@code .pem}.
   */
  public static Credentials read(Path folder, String id, Consumer<String> notes) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder + ": there is no such folder; it should hold ca.crt, " + id + ".crt and its key");
    }
    Path authorityFile = find(folder, "the authority's certificate", "ca.crt", "ca.pem");
    Path chainFile = find(folder, "this agent's certificate", id + ".crt", id + ".pem", "tls.crt");
    Path keyFile = find(folder, "this agent's key", id + ".key", "tls.key");
    List<X509Certificate> authorities = certificates(authorityFile);
    List<X509Certificate> chain = certificates(chainFile);
    X509Certificate own = chain.get(0);
    PrivateKey key = key(keyFile, own.getPublicKey(), chainFile);
    if (!PeerTrust.names(own).contains(id)) {
      throw new InputException(
          "%s: the certificate names %s, but this agent is '%s'"
              .formatted(chainFile, PeerTrust.quotedNames(own), id));
    }
    Instant now = Instant.now();
    if (authorities.stream().noneMatch(each -> expiry(each).isAfter(now))) {
      throw new InputException(
          authorityFile + ": the certificate expired on " + expiry(authorities.get(0)));
    }
    try {
      PeerTrust trust = new PeerTrust(authorities, unused -> {});
      X509Certificate[] certificates = chain.toArray(X509Certificate[]::new);
      trust.checkClientTrusted(certificates, "UNKNOWN");
      trust.checkServerTrusted(certificates, "UNKNOWN");
    } catch (CertificateException e) {
      throw new InputException(chainFile + ": " + e.getMessage(), e);
    }
    if (expiry(own).isBefore(now.plus(WARNING))) {
      notes.accept(chainFile + " expires on " + expiry(own) + "; renew it and restart the agent");
    }
    return new Credentials(authorities, chain, key);
  }

  /** Leaves the key out. */
  @Override
  public String toString() {
    return "the credentials of " + PeerTrust.quotedNames(chain.get(0));
  }

  private static Instant expiry(X509Certificate certificate) {
    return certificate.getNotAfter().toInstant();
  }

  private static Path find(Path folder, String what, String... names) {
    for (String name : names) {
      try {
        Path file = folder.resolve(name);
        if (file.getFileName().toString().equals(name) && Files.isRegularFile(file)) {
          return file;
        }
      } catch (InvalidPathException e) {
        // An id is any text, so it may be no file's name. The other names remain.
      }
    }
    throw new InputException(
        folder + ": " + what + " is missing; it should be in " + String.join(" or ", names));
  }

  private static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> found = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (byte[] block : blocks(file, text(file), "CERTIFICATE")) {
        found.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
      }
    } catch (CertificateException e) {
      throw new InputException(file + ": a certificate is damaged (" + e.getMessage() + ")", e);
    }
    if (found.isEmpty()) {
      throw new InputException(file + ": there is no PEM certificate ('BEGIN CERTIFICATE') in it");
    }
    return found;
  }

  private static PrivateKey key(Path file, PublicKey publicKey, Path certificateFile) {
    String text = text(file);
    List<byte[]> keys = blocks(file, text, "PRIVATE KEY");
    if (keys.size() != 1) {
      throw new InputException(
          keys.isEmpty() && text.contains(" PRIVATE KEY-----")
              ? file
                  + ": the key is encrypted or not in PKCS #8 form; convert it with"
                  + " 'openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW'"
              : file
                  + ": it should hold one PEM key ('BEGIN PRIVATE KEY'), but has "
                  + keys.size());
    }
    String algorithm = publicKey.getAlgorithm();
    String mismatch = file + ": the key does not belong to " + certificateFile;
    try {
      PrivateKey key =
          KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
      Signature signature =
          Signature.getInstance(
              switch (algorithm) {
                case "EC" -> "SHA256withECDSA";
                case "RSA" -> "SHA256withRSA";
                default -> algorithm;
              });
      signature.initSign(key);
      // Java 17 cannot verify an EdDSA signature of nothing.
      signature.update((byte) 0);
      byte[] signed = signature.sign();
      signature.initVerify(publicKey);
      signature.update((byte) 0);
      if (!signature.verify(signed)) {
        throw new InputException(mismatch);
      }
      return key;
    } catch (NoSuchAlgorithmException e) {
      throw new InputException(
          "%s: this Java cannot use %s keys; a runtime made by jlink needs the module jdk.crypto.ec"
              .formatted(file, algorithm),
          e);
    } catch (GeneralSecurityException e) {
      throw new InputException(mismatch + ", or is damaged", e);
    }
  }

  private static String text(Path file) {
    try {
      if (Files.size(file) > LARGEST_FILE) {
        throw new InputException(file + ": it is too large for a certificate or a key");
      }
      return Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (AccessDeniedException e) {
      throw new InputException(file + ": this user may not read it", e);
    } catch (IOException e) {
      throw new InputException(file + ": it cannot be read (" + e.getMessage() + ")", e);
    }
  }

  /** Returns the contents of the PEM blocks that have this label. */
  private static List<byte[]> blocks(Path file, String text, String label) {
    List<byte[]> blocks = new ArrayList<>();
    for (Matcher begin = BLOCK.matcher(text); begin.find(); ) {
      if (begin.group(1).equals(label)) {
        int end = text.indexOf("-----END " + label + "-----", begin.end());
        if (end < 0) {
          throw new InputException(file + ": it is cut short, with no 'END " + label + "'");
        }
        try {
          String content = text.substring(begin.end(), end).replaceAll("\\s", "");
          blocks.add(Base64.getDecoder().decode(content));
        } catch (IllegalArgumentException e) {
          throw new InputException(file + ": the text after 'BEGIN " + label + "' is damaged", e);
        }
      }
    }
    return blocks;
  }
}
