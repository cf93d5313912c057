package qfq.form.definition;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code FormElement}. Each field is a key of the file, and starts as its default. */
@Entity
@Table(name = "FormElement")
public class FormElementEntity {
  private static final String WRAPPERS = "row,label,/label,input,/input,note,/note,/row";

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  int id;

  int formId;
  int feIdContainer;
  String name = "";
  String label = "";

  @Column(name = "class")
  @Choices("native,action,container")
  String elementClass = "native";

  @Choices(
      "checkbox,date,datetime,time,dateJQW,datetimeJQW,timeJQW,gridJQW,extra,text,editor,note,"
          + "password,radio,select,subrecord,upload,annotate,imageCut,fieldset,pill,templateGroup,"
          + "beforeLoad,beforeSave,beforeInsert,beforeUpdate,beforeDelete,"
          + "afterLoad,afterSave,afterInsert,afterUpdate,afterDelete,sendMail,paste")
  String type = "text";

  @Choices("yes,no")
  String enabled = "yes";

  @Choices("yes,no")
  String dynamicUpdate = "no";

  @Choices("show,required,readonly,hidden")
  String mode = "show";

  String modeSql = "";

  @Choices(value = "edit,delete,new", several = true)
  String subrecordOption = "";

  @Choices("none,specialchar")
  String encode = "specialchar";

  @Choices("auto,alnumx,digit,numerical,email,pattern,allbut,all")
  String checkType = "auto";

  String checkPattern = "";
  String onChange = "";
  int ord;
  int tabindex;
  String size = "";
  String maxLength = "";

  @Choices("default,left,center,right")
  String labelAlign = "default";

  String bsLabelColumns = "";
  String bsInputColumns = "";
  String bsNoteColumns = "";

  @Choices(value = WRAPPERS, several = true)
  String rowLabelInputNote = WRAPPERS;

  String note = "";
  String adminNote = "";
  String tooltip = "";
  String placeholder = "";
  String value = "";
  String sql1 = "";
  String parameter = "";
  String parameterLanguageA = "";
  String parameterLanguageB = "";
  String parameterLanguageC = "";
  String parameterLanguageD = "";
  String clientJs = "";
  String feGroup = "";

  @Choices("yes,no")
  String deleted = "no";

  boolean isInUse() {
    return "yes".equals(enabled) && "no".equals(deleted);
  }
}
