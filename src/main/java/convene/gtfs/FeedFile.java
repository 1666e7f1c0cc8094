package convene.gtfs;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.ZipException;

/**
 * One file of a feed, in a folder or a zip.
 *
 * @param checksum the CRC-32 that a zip gives, or {@link #UNCHECKED}
 */
record FeedFile(String name, long size, long checksum, Source source) {
  static final long UNCHECKED = -1;

  @FunctionalInterface
  interface Source {
    InputStream open() throws IOException;
  }

  /** Its bytes, for reading in blocks. They are held to the stated size and checksum. */
  InputStream open(String verb, Progress progress) throws IOException {
    String task = verb + " " + name;
    return new FilterInputStream(source.open()) {
      private final CRC32 crc = new CRC32();
      private long done;

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count;
        try {
          count = in.read(bytes, offset, length);
        } catch (ZipException | EOFException e) {
          throw damaged();
        }
        if (count > 0) {
          crc.update(bytes, offset, count);
          done += count;
          progress.show(task, done, size);
        }
        if (done > size || (count < 0 && checksum != UNCHECKED && checksum != crc.getValue())) {
          throw damaged();
        }
        return count;
      }
    };
  }

  private Refusal damaged() {
    return new Refusal(name + " is damaged, or is still being written; get the feed again");
  }
}
