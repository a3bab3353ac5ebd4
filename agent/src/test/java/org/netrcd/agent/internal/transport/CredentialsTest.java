package org.netrcd.agent.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.netrcd.agent.TestAuthority;
import org.netrcd.core.InputException;

class CredentialsTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private TestAuthority authority;

  @BeforeEach
  void issue() throws Exception {
    authority = new TestAuthority(folder);
    authority.issue("a");
  }

  private Set<String> names(String id) {
    return PeerTrust.names(Credentials.read(folder, id, notes::add).chain().get(0));
  }

  private void assertRefused(String id, String pattern) {
    String message = assertThrows(InputException.class, () -> names(id)).getMessage();
    assertTrue(message.matches(".*" + pattern + ".*"), message);
  }

  private void edit(String file, UnaryOperator<String> change) throws Exception {
    Files.writeString(folder.resolve(file), change.apply(Files.readString(folder.resolve(file))));
  }

  @Test
  void anIdIsACommonNameOrADnsName() throws Exception {
    authority.issue("tls", "São Paulo/1, CN=a", -1, 100);
    assertEquals(Set.of("São Paulo/1, CN=a"), names("São Paulo/1, CN=a"));
    byte[] dns = new GeneralNames(new GeneralName(GeneralName.dNSName, "web-1")).getEncoded();
    authority.issue(
        "tls", "host", -1, 100, new Extension(Extension.subjectAlternativeName, false, dns));
    assertEquals(Set.of("host", "web-1"), names("web-1"));
    assertRefused(
        "web", "tls.crt: the certificate names 'host' and 'web-1', but this agent is 'web'");
    assertEquals(List.of(), notes);
  }

  @Test
  void aFileFromAnotherEditorReadsTheSame() throws Exception {
    for (String file : List.of("ca.crt", "a.crt", "a.key")) {
      edit(file, text -> "\uFEFFsubject=a\r\n" + text.replaceAll("\r?\n", " \r\n").strip());
    }
    assertEquals(Set.of("a"), names("a"));
  }

  @Test
  void missingFilesAreNamed() throws Exception {
    assertRefused("b", "certificate is missing; it should be in b.crt or b.pem or tls.crt");
    Files.delete(folder.resolve("a.key"));
    assertRefused("a", "key is missing; it should be in a.key");
    Files.delete(folder.resolve("ca.crt"));
    assertRefused("a", "authority's certificate is missing");
    folder = folder.resolve("none");
    assertRefused("a", "there is no such folder");
  }

  @Test
  void datesAreChecked() throws Exception {
    authority.issue("a", "a", -9, -2);
    assertRefused("a", "a.crt: the certificate of 'a' expired on 2");
    authority.issue("a", "a", 2, 9);
    assertRefused("a", "a.crt: the certificate of 'a' is not valid until 2");
    authority.issue("a", "a", -1, 3);
    names("a");
    assertTrue(notes.get(0).contains("a.crt expires on"));
  }

  @Test
  void aCertificateMustServeBothEndsAndComeFromTheAuthority() throws Exception {
    byte[] usage = new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth).getEncoded();
    authority.issue("b", "b", -1, 100, new Extension(Extension.extendedKeyUsage, false, usage));
    assertRefused("b", "b.crt: .* must allow .* clientAuth");
    new TestAuthority(folder).issue("c");
    assertRefused("a", "a.crt: .* is not signed by the authority");
  }

  @Test
  void wrongKeysAndDamagedFilesAreExplained() throws Exception {
    Files.copy(
        folder.resolve("ca.key"), folder.resolve("a.key"), StandardCopyOption.REPLACE_EXISTING);
    assertRefused("a", "a.key: the key does not belong to .*a.crt");
    edit("a.key", text -> text.replace("PRIVATE", "EC PRIVATE"));
    assertRefused("a", "a.key: .* convert it with 'openssl pkcs8");
    edit("a.crt", text -> text.replaceFirst("MII", "AAA"));
    assertRefused("a", "a.crt: a certificate is damaged");
    edit("a.crt", text -> text.replaceFirst("AAA", "?"));
    assertRefused("a", "a.crt: the text after 'BEGIN CERTIFICATE' is damaged");
    edit("a.crt", text -> text.substring(0, 100));
    assertRefused("a", "a.crt: it is cut short");
    edit("a.crt", text -> "");
    assertRefused("a", "a.crt: there is no PEM certificate");
  }
}
