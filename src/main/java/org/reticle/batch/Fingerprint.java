package org.reticle.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;

/** What a file held when it was read. */
record Fingerprint(String sha256, long bytes, Instant modified) {
  private static final int BUFFER_BYTES = 1 << 16;

  static Fingerprint of(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    MessageDigest digest = newDigest();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int count; (count = in.read(buffer)) >= 0; ) {
        digest.update(buffer, 0, count);
      }
    }
    return of(digest, attributes);
  }

  /** The attributes are those from before the content was read. */
  static Fingerprint of(byte[] content, BasicFileAttributes attributes) {
    MessageDigest digest = newDigest();
    digest.update(content);
    return of(digest, attributes);
  }

  private static Fingerprint of(MessageDigest digest, BasicFileAttributes attributes) {
    return new Fingerprint(
        HexFormat.of().formatHex(digest.digest()),
        attributes.size(),
        attributes.lastModifiedTime().toInstant());
  }

  static String sha256(String text) {
    return HexFormat.of().formatHex(newDigest().digest(text.getBytes(UTF_8)));
  }

  /** Reads the file only if its size or time differs. */
  boolean stillFits(Path file) throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    return now.size() == bytes
        && (now.lastModifiedTime().toInstant().equals(modified) || of(file).sha256.equals(sha256));
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every Java has SHA-256", e);
    }
  }
}
