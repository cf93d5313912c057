package qfq.account;

import jakarta.persistence.EntityManager;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The rows of {@code fe_groups}, for one transaction. */
final class Groups {
  private final EntityManager entities;
  private final List<GroupEntity> all;

  Groups(EntityManager entities) {
    this.entities = entities;
    this.all =
        new ArrayList<>(
            entities
                .createQuery(
                    "SELECT g FROM GroupEntity g WHERE g.deleted = 0 ORDER BY g.uid",
                    GroupEntity.class)
                .getResultList());
  }

  /** The titles, by uid, of the groups in a comma list and of their subgroups. */
  Map<Long, String> titles(String uids) {
    Map<Long, String> found = new TreeMap<>();
    Deque<String> open = new ArrayDeque<>(split(uids));
    while (!open.isEmpty()) {
      String uid = open.pop();
      for (GroupEntity group : all) {
        if (group.hidden == 0
            && uid.equals(String.valueOf(group.uid))
            && found.put(group.uid, group.title) == null) {
          open.addAll(split(group.subgroup));
        }
      }
    }
    return found;
  }

  /**
   * Changes a comma list of uids. A granted group that does not exist is created.
   *
   * @param managed the titles of the groups that are taken away unless they are granted
   */
  String reassign(String uids, Set<String> managed, Set<String> granted) {
    Set<String> kept = new LinkedHashSet<>(split(uids));
    all.stream()
        .filter(group -> managed.contains(group.title))
        .forEach(group -> kept.remove(String.valueOf(group.uid)));
    granted.forEach(title -> kept.add(String.valueOf(named(title).uid)));
    return String.join(",", kept);
  }

  private GroupEntity named(String title) {
    return all.stream()
        .filter(group -> group.title.equals(title))
        .findFirst()
        .orElseGet(
            () -> {
              GroupEntity group = new GroupEntity();
              group.title = title;
              entities.persist(group);
              entities.flush();
              all.add(group);
              return group;
            });
  }

  private static List<String> split(String uids) {
    return Arrays.stream(uids.split(",")).map(String::strip).filter(uid -> !uid.isEmpty()).toList();
  }
}
