package convene.call;

import convene.search.Host;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;

/** Ties a call's budget to its transaction's termination, memory limits and status details. */
record TransactionHost(
    String procedure,
    TerminationGuard guard,
    ProcedureMemoryTracker tracker,
    StatusDetailsAccessor status)
    implements Host {
  @Override
  public void checkTerminated() {
    guard.check();
  }

  @Override
  public void reserve(long bytes) {
    tracker.allocateHeap(bytes);
  }

  @Override
  public void release(long bytes) {
    tracker.releaseHeap(bytes);
  }

  @Override
  public void show(String progress) {
    status.setStatusDetails(procedure + ": " + progress);
  }

  void close() {
    status.setStatusDetails("");
    tracker.close();
  }
}
