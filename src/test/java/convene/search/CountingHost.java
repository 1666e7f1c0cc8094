package convene.search;

/** A host that never terminates or refuses, and remembers what it was told. */
public class CountingHost implements Host {
  public long bytes;
  public long peakBytes;
  public String progress = "";

  @Override
  public void checkTerminated() {}

  @Override
  public void reserve(long more) {
    bytes += more;
    peakBytes = Math.max(peakBytes, bytes);
  }

  @Override
  public void release(long fewer) {
    bytes -= fewer;
  }

  @Override
  public void show(String line) {
    progress = line;
  }
}
