// The rules of what follows a contact, which both engines share.
#pragma once

#include "engine/fleet.hpp"
#include "engine/programme.hpp"

namespace biscay {

/// One contact, and all that it can touch.
struct Encounter {
  const Model& model;
  const Staff& staff;
  Ledger& ledger;
  Programme& programme;
  Vessel& vessel;
  Contact contact;
  RandomKey key;
  std::uint64_t occasion;  // tells it from the boat's other contacts

  [[nodiscard]] const Epoch& epoch() const { return staff.epoch(day_of(contact.time)); }
  [[nodiscard]] Tally& tally() const { return ledger.at(contact.time); }
  [[nodiscard]] RandomStream draws(Purpose purpose) const {
    return {key, purpose, vessel.boat.number(), occasion};
  }

  void note(EventKind kind) const { note(kind, contact.sortie, 0); }
  void note(EventKind kind, std::uint32_t sortie, std::size_t attackers) const {
    if (Chronicle* chronicle = ledger.chronicle()) {
      chronicle->event(kind, vessel.boat, {contact.time, sortie, contact.look}, programme.sorties()[sortie],
                       static_cast<std::uint32_t>(attackers));
    }
  }
};

/// The boat dives or stays up. An aircraft that has sighted it may attack, or call others.
void play_out(const Encounter& encounter);

}  // namespace biscay
