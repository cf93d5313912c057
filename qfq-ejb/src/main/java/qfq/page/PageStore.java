package qfq.page;

import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qfq.store.Store;
import qfq.store.Value;
import qfq.store.Visitor;

/** Store T: the page and the account, under TYPO3's names. */
record PageStore(Optional<Page> page, Visitor visitor, Store client) implements Store {
  @Override
  public @Nullable Value find(String name) {
    String value =
        switch (name) {
          case "pageSlug", "pageAlias" -> page.map(Page::slug).orElse(null);
          case "pageId", "ttcontentUid" ->
              page.map(found -> String.valueOf(found.id())).orElse(null);
          case "pageTitle", "pageNavTitle" ->
              page.map(found -> found.header().title()).orElse(null);
          case "pageType" -> digits("type");
          case "pageLanguage" -> digits("L");
          case "feUser", "feUserUid", "feUserEmail", "feUserGroup" ->
              visitor.isSignedIn() ? account(name) : null;
          case "beUser", "beUserUid", "beUserEmail" -> visitor.isAdmin() ? account(name) : null;
          case "beUserLoggedIn" -> visitor.isAdmin() ? "yes" : "no";
          default -> null;
        };
    return value == null ? null : Value.stored(value);
  }

  private String account(String name) {
    return switch (name.substring("feUser".length())) {
      case "Uid" -> String.valueOf(visitor.uid());
      case "Email" -> visitor.email();
      case "Group" ->
          visitor.groups().keySet().stream().map(String::valueOf).collect(Collectors.joining(","));
      default -> visitor.name();
    };
  }

  private String digits(String parameter) {
    Value value = client.find(parameter);
    return value != null && value.text().matches("[0-9]{1,9}") ? value.text() : "0";
  }
}
