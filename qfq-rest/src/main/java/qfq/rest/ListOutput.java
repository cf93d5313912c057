package qfq.rest;

import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.logging.Logger;
import qfq.config.Configuration;
import qfq.endpoint.Format;
import qfq.endpoint.Listing;
import qfq.http.Spool;
import qfq.sql.Outage;
import qfq.store.Visit;

/** Sends a list at its reader's speed. One that fails midway breaks the transfer. */
record ListOutput(
    Listing listing, Format format, Visit visit, RestRequest request, Configuration configuration)
    implements StreamingOutput {
  @Override
  public void write(OutputStream out) throws IOException {
    Runnable breakOff = RequestEnd.breakOff(request.http());
    Spool spool = new Spool(out, breakOff, configuration);
    boolean whole = false;
    try (spool) {
      // The connections go back to their pool before anything waits for the reader.
      try (visit;
          listing) {
        listing.write(format, spool);
      }
      spool.finish();
      whole = true;
    } catch (IOException gone) {
      Logger.getLogger("qfq").fine(gone.getMessage());
    } catch (RuntimeException failure) {
      if (!spool.hasBegun()) {
        throw failure;
      }
      configuration.log().failure(request.client().address(), Outage.explain(failure));
    } finally {
      if (!whole && spool.hasBegun()) {
        breakOff.run();
      }
    }
  }
}
