package qfq.account;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code fe_users}. Times are Unix seconds, and 0 means "not set". */
@Entity
@Table(name = "fe_users")
public class AccountEntity {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  long uid;

  String username = "";
  String password = "";
  String usergroup = "";
  String email = "";
  int disable;
  int deleted;
  long starttime;
  long endtime;
  long lastlogin;
  long crdate;

  boolean isActive(long now) {
    return disable == 0 && starttime <= now && (endtime == 0 || endtime > now);
  }
}
