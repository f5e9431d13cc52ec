package org.reticle.adapt.bmp;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStreamImpl;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The JDK's BMP reader and writer, on files in memory. */
final class Codec {
  private static final String FORMAT = "bmp";
  private static final int DATA_OFFSET_FIELD = 10;

  private Codec() {}

  /** The pixels of a file, with the top row first and each as the file codes it. */
  static Raster decode(byte[] file) throws IOException {
    ImageReader reader = ofTheJdk(ImageIO.getImageReadersByFormatName(FORMAT));
    try (ArrayStream in = new ArrayStream(file)) {
      reader.setInput(in);
      return reader.read(0).getRaster();
    } finally {
      reader.dispose();
    }
  }

  /** The rows of an image as a file holds them, without the headers. */
  static ByteBuffer encode(BufferedImage image, int expectedBytes) throws IOException {
    ImageWriter writer = ofTheJdk(ImageIO.getImageWritersByFormatName(FORMAT));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(expectedBytes + BmpHeader.MAX_SIZE);
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      ImageWriteParam options = writer.getDefaultWriteParam();
      if (image.getType() == BufferedImage.TYPE_INT_RGB) {
        // ImageIO refuses an image with alpha, but as bit fields it writes all 32 bits of a pixel.
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionType("BI_BITFIELDS");
      }
      writer.write(null, new IIOImage(image, null, null), options);
    } finally {
      writer.dispose();
    }
    ByteBuffer file = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    if (file.position(file.getInt(DATA_OFFSET_FIELD)).remaining() != expectedBytes) {
      throw new IOException("ImageIO wrote " + file.remaining() + " bytes, not " + expectedBytes);
    }
    return file;
  }

  /** Fiji brings other BMP plugins, which lay their pixels out in other ways. */
  private static <T> T ofTheJdk(Iterator<T> plugins) throws IOException {
    while (plugins.hasNext()) {
      T plugin = plugins.next();
      if (plugin.getClass().getModule().equals(ImageIO.class.getModule())) {
        return plugin;
      }
    }
    throw new IOException("this Java has no BMP support");
  }

  /** ImageIO's own streams would copy the array once more, into a cache. */
  private static final class ArrayStream extends ImageInputStreamImpl {
    private final byte[] bytes;

    ArrayStream(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() {
      return streamPos < bytes.length ? Byte.toUnsignedInt(bytes[(int) streamPos++]) : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
      if (streamPos >= bytes.length) {
        return length == 0 ? 0 : -1;
      }
      int count = (int) Math.min(length, bytes.length - streamPos);
      System.arraycopy(bytes, (int) streamPos, target, offset, count);
      streamPos += count;
      return count;
    }

    @Override
    public long length() {
      return bytes.length;
    }
  }
}
