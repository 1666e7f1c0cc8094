// A marketplace: each trader's standing (role), and how far each trusts and knows some others.
UNWIND [
  ['Buyer', 0.3, {Neighbour: [0.9, 0.9], Cousin: [0.7, 1.0], Stall: [0.3, 0.1]}],
  ['Neighbour', 0.5, {Mechanic: [0.95, 0.8], Stall: [0.5, 0.6]}],
  ['Cousin', 0.2, {Dealer: [0.6, 0.7], Mechanic: [0.8, 0.4]}],
  ['Mechanic', 0.95, {Dealer: [0.9, 0.7], Stall: [0.2, 0.5]}],
  ['Dealer', 0.6, {}],
  ['Stall', 0.4, {}]
] AS row
MERGE (trader:Trader {name: row[0]})
SET trader.role = row[1]
FOREACH (name IN keys(row[2]) |
  MERGE (other:Trader {name: name})
  MERGE (trader)-[opinion:TRUSTS]->(other)
  SET opinion.trust = row[2][name][0], opinion.intimacy = row[2][name][1]);

// Which of two sellers can the buyer trust most, and through whom?
MATCH (buyer:Trader {name: 'Buyer'}), (seller:Trader) WHERE seller.name IN ['Dealer', 'Stall']
WITH buyer, collect(seller) AS sellers
CALL trust.mfpbHostp(buyer, sellers, {minTrust: 0.4})
YIELD target, path, utility, trust, optimal
RETURN target, path, utility, trust, optimal;
