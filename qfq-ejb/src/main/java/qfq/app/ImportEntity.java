package qfq.app;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code QfqImport}: what a file held when it was last imported. */
@Entity
@Table(name = "QfqImport")
public class ImportEntity {
  @Id String path = "";
  String fingerprint = "";
}
