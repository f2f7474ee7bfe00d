from sqlalchemy import Boolean, Column, DateTime, Float, Integer, String, create_engine
from sqlalchemy.orm import declarative_base, sessionmaker

from rows import OWNER_COUNT, rows

engine = create_engine("postgresql:///postgres")
Session = sessionmaker(bind=engine)
Base = declarative_base()


class UserRow(Base):
    __tablename__ = "users"
    id = Column(Integer, primary_key=True)
    email = Column(String)


class ItemRow(Base):
    __tablename__ = "items"
    id = Column(Integer, primary_key=True)
    title = Column(String)
    description = Column(String)
    price = Column(Float)
    quantity = Column(Integer)
    status = Column(String)
    is_active = Column(Boolean)
    owner_id = Column(Integer)
    created_at = Column(DateTime)


def seed():
    Base.metadata.create_all(engine)
    with Session() as session:
        session.add_all(UserRow(email=f"u{index + 1}@example.test") for index in range(OWNER_COUNT))
        session.add_all(ItemRow(**{**row, "created_at": row["created_at"].replace(tzinfo=None)}) for row in rows())
        session.commit()


def open_session():
    with Session() as session:
        yield session
