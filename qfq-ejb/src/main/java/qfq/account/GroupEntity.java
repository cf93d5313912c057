package qfq.account;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code fe_groups}. */
@Entity
@Table(name = "fe_groups")
public class GroupEntity {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  long uid;

  String title = "";
  String subgroup = "";
  int hidden;
  int deleted;
}
