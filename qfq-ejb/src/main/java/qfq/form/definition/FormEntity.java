package qfq.form.definition;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code Form}. Each field is a key of the form's file, and starts as its default. */
@Entity
@Table(name = "Form")
public class FormEntity {
  private static final String PERMITS = "sip,logged_in,logged_out,always,never";

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  int id;

  String name = "";
  String title = "";
  String noteInternal = "";
  String tableName = "";
  String primaryKey = "";

  @Choices(PERMITS)
  String permitNew = "sip";

  @Choices(PERMITS)
  String permitEdit = "sip";

  @Choices(value = "get,post,put,delete", several = true)
  String restMethod = "";

  @Choices("c,s,d,l,L,m,-")
  String escapeTypeDefault = "c";

  @Choices("bootstrap,table,plain")
  String render = "bootstrap";

  String requiredParameterNew = "";
  String requiredParameterEdit = "";

  @Choices("exclusive,advisory,none")
  String dirtyMode = "exclusive";

  int recordLockTimeoutSeconds = 900;

  @Choices(value = "new,delete,close,save", several = true)
  String showButton = "new,delete,close,save";

  @Choices("none,horizontal,vertical")
  String multiMode = "none";

  String multiSql = "";
  String multiDetailForm = "";
  String multiDetailFormParameter = "";

  @Choices("auto,close,no,url,url-skip-history,url-sip,url-sip-skip-history")
  String forwardMode = "auto";

  String forwardPage = "";

  @Choices("default,left,center,right")
  String labelAlign = "default";

  String bsLabelColumns = "";
  String bsInputColumns = "";
  String bsNoteColumns = "";
  String parameter = "";
  String parameterLanguageA = "";
  String parameterLanguageB = "";
  String parameterLanguageC = "";
  String parameterLanguageD = "";

  @Choices("yes,no")
  String deleted = "no";
}
