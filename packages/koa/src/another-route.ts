/** Thrown through a validator by a route table, so that it leaves the response alone. */
export const ANOTHER_ROUTE_ANSWERED: unique symbol = Symbol.for('gatepost.anotherRouteAnswered')
