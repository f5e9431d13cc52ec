package org.reticle.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.reticle.core.image.RefusalException;

/** One of {@code count} shares of a batch, numbered from 1. */
public record Shard(int number, int count) {
  public static final Shard ALL = new Shard(1, 1);

  private static final Pattern SYNTAX = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  public Shard {
    if (number < 1 || number > count) {
      throw refusal(number + "/" + count);
    }
  }

  public static Shard parse(String text) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      throw refusal(text);
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** Every count-th element, so that a folder of large files is spread over all shards. */
  <T> List<T> of(List<T> all) {
    return IntStream.iterate(number - 1, i -> i < all.size(), i -> i + count)
        .mapToObj(all::get)
        .toList();
  }

  private static RefusalException refusal(String text) {
    return new RefusalException("a shard must be I/N with I from 1 to N, but is \"" + text + "\"");
  }
}
