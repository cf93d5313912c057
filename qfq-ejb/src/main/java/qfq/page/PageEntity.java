package qfq.page;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code QfqPage}. */
@Entity
@Table(name = "QfqPage")
public class PageEntity {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  int id;

  String slug = "";
  String body = "";
}
