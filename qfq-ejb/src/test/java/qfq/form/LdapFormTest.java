package qfq.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qfq.form.definition.Form;
import qfq.form.element.TypeaheadSource;
import qfq.form.load.FormLoader;
import qfq.form.record.FormCall;
import qfq.ldap.TestDirectory;
import qfq.store.Visit;

class LdapFormTest {
  private static final Bench BENCH =
      new Bench(
          "CREATE TABLE Contact (id INT AUTO_INCREMENT PRIMARY KEY, who VARCHAR(80) NOT NULL DEFAULT '', found VARCHAR(80) NOT NULL DEFAULT '')");
  private static final String TYPEAHEAD =
      """
      {"name": "who", "parameter": ["typeAheadLdap", "typeAheadLdapSearch = (|(sn=*?*)(givenName=*?*))", "typeAheadLdapSearchPrefetch = (mail=?)",
        "typeAheadLdapValuePrintf = '%%s, %%s', sn, givenName", "typeAheadLdapIdPrintf = '%%s', mail", "%s"]}""";
  private static final String LOOKUP =
      """
      "fillStoreLdap", "ldapSearch = (sn={{who:FRE:all}})", "ldapAttributes = givenName, mail\"""";
  private static TestDirectory directory;

  @BeforeAll
  static void start() throws Exception {
    directory = new TestDirectory(false);
  }

  @AfterAll
  static void stop() {
    directory.close();
  }

  @BeforeEach
  void oneContact() {
    BENCH.execute("REPLACE INTO Contact VALUES (1, 'ann@example.org', '')");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ree      | ""                          | Reed, Ann;Reed, Bob
      ree      | typeAheadLimit = 1          | Reed, Ann
      bob ree  | ""                          | ""
      bob ree  | typeAheadLdapSearchPerToken | Reed, Bob
      (*)      | ""                          | O'Neil (*), Cy
      *)(sn=*  | ""                          | ""
      ""       | typeAheadMinLength = 0      | O'Neil (*), Cy;Reed, Ann;Reed, Bob
      """)
  void typedTextIsSearchedAsAValue(String term, String key, String labels) {
    FormCall call = new FormCall(form(TYPEAHEAD.formatted(key)), "1", true);
    try (Visit visit = BENCH.visit()) {
      assertThat(
              new FormLoader()
                  .suggest(call, "f0", term, Map.of(), visit).stream()
                      .map(TypeaheadSource.Suggestion::label)
                      .collect(Collectors.joining(";")))
          .isEqualTo(labels);
    }
  }

  @Test
  void theLabelIsShownAndTheIdIsStored() {
    Form form = form(TYPEAHEAD.formatted(""));
    assertThat(BENCH.load(form, "1").fields().get(0).widget().value()).isEqualTo("Reed, Ann");

    BENCH.save(form, "1", "who=Reed, Bob&who=bob@example.org");

    assertThat(BENCH.rows("SELECT who FROM Contact")).containsExactly("bob@example.org");
    assertThat(BENCH.errors(form, "1", "who=Reed, Eve&who=eve@example.org")).containsKey("who");
  }

  @Test
  void storeLIsFilledAtLoadAndStaysForLaterElements() {
    BENCH.execute("UPDATE Contact SET who = 'Reed'");
    Form form =
        form(
            "{\"name\": \"who\", \"parameter\": ["
                + LOOKUP
                + "]}, {\"name\": \"found\", \"value\": \"{{GIVENNAME:L:all}}\"}");

    assertThat(BENCH.load(form, "1").fields().get(1).widget().value()).isEqualTo("Ann");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {"O'Neil (*),cy@example.org", "*,\"\""})
  void anActionLooksUpWhatWasTyped(String typed, String mail) {
    Form form =
        form(
            "{\"name\": \"who\", \"checkType\": \"all\"}, {\"type\": \"afterSave\", \"parameter\": ["
                + LOOKUP
                + ", \"sqlAfter = {{UPDATE Contact SET found = '{{mail:L:allbut:s}}'}}\"]}");

    BENCH.save(form, "1", "who=" + typed);

    assertThat(BENCH.rows("SELECT found FROM Contact")).containsExactly(mail);
  }

  @Test
  void aSaveThatCannotReachTheDirectoryChangesNothing() throws Exception {
    Form form;
    try (TestDirectory gone = new TestDirectory(false)) {
      form =
          form(
              "{\"name\": \"who\"}, {\"type\": \"afterSave\", \"parameter\": ["
                  + LOOKUP
                  + ", \"ldapServer = "
                  + gone.address()
                  + "\"]}");
    }

    assertThatThrownBy(() -> BENCH.save(form, "1", "who=Reed"))
        .hasMessageContaining("The directory is not available");
    assertThat(BENCH.rows("SELECT who FROM Contact")).containsExactly("ann@example.org");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "ldapBaseDn =|needs the key ldapBaseDn",
        "typeAheadLdapIdPrintf = mail|format in quotes",
        "typeAheadLdapIdPrintf = '%s %s', mail|one %s for each",
        "ldapSerch = x|Did you mean"
      })
  void aMistakeShowsWhenTheFormIsCompiled(String key, String message) {
    assertThatThrownBy(() -> form(TYPEAHEAD.formatted(key))).hasMessageContaining(message);
  }

  private static Form form(String elements) {
    return BENCH.form(
        "{\"tableName\": \"Contact\", \"parameter\": [\"ldapServer = %s\", \"ldapBaseDn = dc=test\"], \"FormElement_ff\": [%s]}"
            .formatted(directory.address(), elements));
  }
}
