package qfq.form.definition;

import java.util.List;
import qfq.form.key.ParameterKey;

/** The keys of {@code Form.parameter}. */
public final class FormKeys {
  public static final List<ParameterKey> ALL =
      ParameterKey.declare(
          """
      dbIndex: The number of the database that holds the table.
      fillStoreVar: A query of one row, whose columns go into store V.
      formModeGlobal: readonly, requiredOff or requiredOffButMark. A SIP parameter or store U of this name outranks it.
      mode: The older name of formModeGlobal.
      extraDeleteForm: The form whose actions the delete button uses.
      formSubmitLogMode: all or none; the setting by default.
      doNotLogColumn: Elements whose values stay out of FormSubmitLog, as those of passwords always do.
      data-required-error: The elements' message for a missing value.
      data-pattern-error: The elements' message for a value that fails its check.
      data-match-error: The elements' message if a retyped value differs.
      data-error: The elements' message wherever none of the three above is given.
      restParam: The names under which the ids of a REST path reach store C.
      restToken: The token that a REST client must send.
      restSqlList: The query for a REST GET without an id.
      restSqlData: The query for a REST GET with an id.
      restSqlPostPut: The query whose row answers a REST POST or PUT.
      """);

  private FormKeys() {}
}
