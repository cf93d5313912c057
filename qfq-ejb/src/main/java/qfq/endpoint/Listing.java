package qfq.endpoint;

import java.io.IOException;
import java.io.OutputStream;
import qfq.form.definition.Form;
import qfq.template.Result;

/** A list whose query has begun. Its rows are read while they are sent. */
public final class Listing implements AutoCloseable {
  private final Result result;
  private final TypedRows rows;
  private final long limit;
  private final boolean hasMore;

  /** The result holds one row more than the limit if there is a next page. */
  Listing(Result result, Form form, long limit) {
    this.result = result;
    this.rows = new TypedRows(result, form);
    this.limit = limit;
    this.hasMore = limit < Long.MAX_VALUE && result.rows().hasMoreThan(limit);
  }

  public boolean hasMore() {
    return hasMore;
  }

  public void write(Format format, OutputStream target) throws IOException {
    format.list(rows, limit, target);
  }

  @Override
  public void close() {
    result.close();
  }
}
