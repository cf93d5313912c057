package qfq.account;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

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
  String name = "";
  String email = "";
  int disable;
  int deleted;
  long starttime;
  long endtime;
  long lastlogin;
  long crdate;

  @Column(name = "auth_source")
  String source = "";

  @Column(name = "auth_subject")
  String subject = "";

  boolean isActive() {
    return deleted == 0
        && AccountState.of(disable != 0, starttime, endtime, Instant.now().getEpochSecond())
            == AccountState.OK;
  }
}
