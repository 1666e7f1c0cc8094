package convene.search;

/** The server as a search sees it. Only the thread that owns the call may use it. */
public interface Host {
  /** Throws if the caller no longer wants an answer. */
  void checkTerminated();

  /** Counts heap that is about to be allocated, and throws if there is no room for it. */
  void reserve(long bytes);

  /** Stops counting heap that was reserved. */
  void release(long bytes);

  /** Shows an operator what the call is doing. */
  void show(String progress);
}
