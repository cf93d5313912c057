package qfq.form.key;

import java.util.List;

/** What QFQ knows and this engine does not, so that it is refused as such and not as a typo. */
public final class Unsupported {
  public static final List<ParameterKey> KEYS =
      ParameterKey.declare(
          """
      autoOrientCmd: Photos are turned without another program.
      multiUpload: Use a templateGroup of uploads, or fileUnzip.
      sessionTimeoutSeconds: Use the setting of this name.
      dateTimePickerType: There is one picker.
      editorType: There is one editor.
      htmlAllow: Editor content always passes the same sanitizer.
      btnTop: The buttons are always at the top.
      requiredPosition: The mark always follows the label.
      clearMe: A button that empties an input.
      alert: Use messageFail.
      qfqLog: Failed validations are not logged.
      subrecordAppendSql: Use a column of sql1.
      typeAheadInitialSuggestion: Use typeAheadMinLength = 0.
      """);

  private Unsupported() {}
}
