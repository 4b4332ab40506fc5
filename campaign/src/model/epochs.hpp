#pragma once

#include "model/model.hpp"

namespace biscay {

/// Works out the orders of each stage, with the lanes and flight plans that they need. Needs the calendar.
void set_epochs(std::span<const Stage> stages, Model& model, const Model* similar,
                std::vector<std::string>& warnings);

/// Finds where the epochs' plans cross their lanes, or else how much room their free tracks have. That is
/// most of the cost of a model, so it is taken where it can be from a `similar` one.
void set_tracks(Model& model, const Model* similar);

}  // namespace biscay
