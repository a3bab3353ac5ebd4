package org.netrcd.agent;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A certificate authority that writes its files into a folder. */
public final class TestAuthority {
  private final Path folder;
  private final KeyPair keys;
  private long serial;

  public TestAuthority(Path folder) throws Exception {
    this.folder = Files.createDirectories(folder);
    keys = newKeys();
    byte[] authority = new BasicConstraints(true).getEncoded();
    write(
        "ca",
        "authority",
        keys,
        -1,
        100,
        new Extension(Extension.basicConstraints, true, authority));
  }

  /** Writes a valid certificate and a key for each id, and returns the folder. */
  public Path issue(String... ids) throws Exception {
    for (String id : ids) {
      issue(id, id, -1, 100);
    }
    return folder;
  }

  /** Writes FILE.crt and FILE.key, valid between two days that are counted from now. */
  public Path issue(String file, String commonName, int from, int to, Extension... extensions)
      throws Exception {
    write(file, commonName, newKeys(), from, to, extensions);
    return folder;
  }

  /** Writes a valid certificate for a key of another algorithm than EC. */
  public Path issueWithKey(String id, String algorithm) throws Exception {
    write(id, id, KeyPairGenerator.getInstance(algorithm).generateKeyPair(), -1, 100);
    return folder;
  }

  private void write(
      String file, String commonName, KeyPair own, int from, int to, Extension... extensions)
      throws Exception {
    var builder =
        new JcaX509v3CertificateBuilder(
            name("authority"),
            BigInteger.valueOf(++serial),
            day(from),
            day(to),
            name(commonName),
            own.getPublic());
    for (Extension extension : extensions) {
      builder.addExtension(extension);
    }
    var signer = new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate());
    pem(file + ".crt", "CERTIFICATE", builder.build(signer).getEncoded());
    pem(file + ".key", "PRIVATE KEY", own.getPrivate().getEncoded());
  }

  private void pem(String file, String label, byte[] bytes) throws IOException {
    String text = Base64.getMimeEncoder().encodeToString(bytes);
    Files.writeString(
        folder.resolve(file),
        "-----BEGIN " + label + "-----\n" + text + "\n-----END " + label + "-----\n");
  }

  private static X500Name name(String commonName) {
    return new X500NameBuilder().addRDN(BCStyle.CN, commonName).build();
  }

  private static Date day(int fromNow) {
    return Date.from(Instant.now().plus(Duration.ofDays(fromNow)));
  }

  private static KeyPair newKeys() throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(256);
    return generator.generateKeyPair();
  }
}
