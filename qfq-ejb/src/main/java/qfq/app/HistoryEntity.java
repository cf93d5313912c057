package qfq.app;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code QfqHistory}: a definition that was replaced or removed. */
@Entity
@Table(name = "QfqHistory")
public class HistoryEntity {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  int id;

  String path = "";
  String content = "";
  String reason = "";
}
