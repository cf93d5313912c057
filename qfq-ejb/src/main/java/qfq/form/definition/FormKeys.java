package qfq.form.definition;

import java.util.List;
import qfq.form.element.LdapSource;
import qfq.form.element.LdapTypeahead;
import qfq.form.element.Ordering;
import qfq.form.key.ParameterKey;

/** The keys of {@code Form.parameter}. */
public final class FormKeys {
  private static final List<ParameterKey> OWN =
      ParameterKey.declare(
          """
          dbIndex: The number of the database that holds the table.
          fillStoreVar: A query of one row, whose columns go into store V.
          formModeGlobal: readonly, requiredOff or requiredOffButMark. A SIP parameter or store U of this name outranks it.
          mode: The older name of formModeGlobal.
          extraDeleteForm: The form whose actions the delete button uses.
          formSubmitLogMode: all or none; the setting by default.
          volatileColumns: Columns that change by themselves, such as a counter. Their changes make no save stale.
          doNotLogColumn: Elements whose values stay out of FormSubmitLog, as those of passwords always do.
          data-required-error: The elements' message for a missing value.
          data-pattern-error: The elements' message for a value that fails its check.
          data-match-error: The elements' message if a retyped value differs.
          data-error: The elements' message wherever none of the three above is given.
          multiMsgNoRecord: Markup for a multi form without rows.
          multiMgsNoRecord: The same, as QFQ's manual spells it.
          class: The classes of a wrapper around the form.
          classTitle: Further classes of the title.
          classPill: Further classes of the row of pills.
          classBody: Further classes of the area of the elements.
          fieldsetClass: The classes of each fieldset.
          bsColumns: The width of the form, as a number of columns or as classes.
          maxVisiblePill: Pills beyond this number go into a menu.
          rememberLastPill: Opens the pill that was open when the form was last left.
          activateFirstRequiredTab: With 0, a failed field's pill does not open by itself.
          showIdInFormTitle: Adds the record's key to the title.
          enterAsSubmit: With 0, Enter does not save.
          submitButtonText: Adds a save button with this text below the form.
          saveButtonActive: Has no effect, because save can always be pressed.
          buttonOnChangeClass: Classes that the save button gets after the first change.
          extraButtonInfoClass: Further classes of each extraButtonInfo.
          maxFileSize: The default for the uploads.
          typeAheadLimit: The default for the elements.
          typeAheadMinLength: The default for the elements.
          typeAheadPedantic: The default for the elements.
          dragAndDropOrderSql: The rows that a report's list sorts, in their order, with a column id.
          restParam: The names under which the ids of a REST path reach store C.
          restToken: The token that a REST client must send.
          restSqlList: The query for a REST GET without an id.
          restSqlData: The query for a REST GET with an id.
          restSqlPostPut: The query whose row answers a REST POST or PUT.
          """);

  public static final List<ParameterKey> ALL =
      ParameterKey.join(
          List.of(
              OWN,
              Ordering.KEYS,
              LdapSource.KEYS,
              LdapTypeahead.INHERITED,
              button("save"),
              button("close"),
              button("new"),
              button("delete")));

  private FormKeys() {}

  private static List<ParameterKey> button(String name) {
    return ParameterKey.declare(
        """
          @ButtonText: The text of the @ button.
          @ButtonTooltip: Its tooltip.
          @ButtonClass: Its classes.
          @ButtonGlyphIcon: Its icon, as glyphicon-star or bi-star.
          """
            .replace("@", name));
  }
}
