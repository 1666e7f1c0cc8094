// On the graph of cypher-examples/seller.cypher
MATCH (buyer:Trader {name: 'Buyer'}), (seller:Trader {name: 'Dealer'})
CALL trust.mfpbHostp(buyer, seller, {minTrust: 0.4})
YIELD path, utility, trust, optimal
RETURN path, utility, trust, optimal
